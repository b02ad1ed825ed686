-- A block of such records. No index has them in order, so each is a seek from the last.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @options int = @@OPTIONS, @open bigint = 0, @now bigint = 0,
  @refusal varchar(8), @error int, @message nvarchar(2048), @rc int;
SET NOCOUNT ON;
SET XACT_ABORT OFF;
IF @@TRANCOUNT > 0 SET @open = CURRENT_TRANSACTION_ID();
ELSE SET IMPLICIT_TRANSACTIONS OFF;
DECLARE @expected bigint = 0, @stamp varchar(40) = N'5678@2024-03-09 14:05:00.000', @check int = 0;
BEGIN TRY
  IF @expected NOT IN (0, @open) SET @refusal = 'lost';
  ELSE IF ISNULL(OBJECT_ID(N'[ERP].[dbo].[ITEMS]'), 0) <> 5678 SET @refusal = 'altered';
  ELSE IF @check = 1 BEGIN
    IF NOT EXISTS (SELECT 1 FROM [ERP].sys.objects WITH (NOLOCK) WHERE object_id = OBJECT_ID(N'[ERP].[dbo].[ITEMS]')
      AND CONCAT(object_id, '@', CONVERT(varchar(23), modify_date, 121)) = @stamp) SET @refusal = 'altered';
  END
END TRY BEGIN CATCH
  IF XACT_STATE() = -1 ROLLBACK;
  SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
END CATCH;
IF @refusal IS NULL AND @error IS NULL BEGIN
  BEGIN TRY
    DECLARE @key0 int = 3, @key1 date = N'2024-03-09', @key2 nvarchar(10) = N'BOLT', @left int = 16;
    DECLARE @outcome varchar(8), @lock nvarchar(32), @c0 nvarchar(10), @c1 int, @c2 date, @c3 binary(8);
    SET @outcome = NULL;
    SELECT @outcome = CASE WHEN [ITEM] IS NULL THEN 'moved' ELSE 'passed' END, @c0 = [ITEM], @c1 = [STORE], @c2 = [COUNTED], @c3 = [VERSION]
      FROM (SELECT TOP (1) [STORE] AS rla_key0, [COUNTED] AS rla_key1, [ITEM] AS rla_key2
        FROM [ERP].[dbo].[ITEMS] WITH (NOLOCK)
        WHERE [STORE] = @key0 AND [COUNTED] = @key1 AND [ITEM] > @key2 ORDER BY [STORE], [COUNTED], [ITEM]) AS rla_found
      LEFT JOIN [ERP].[dbo].[ITEMS] WITH (NOLOCK)
        ON [STORE] = rla_key0 AND EXISTS (SELECT [COUNTED] INTERSECT SELECT rla_key1) AND [ITEM] = rla_key2;
    IF @outcome IS NULL SELECT TOP (1) @outcome = 'passed', @c0 = [ITEM], @c1 = [STORE], @c2 = [COUNTED], @c3 = [VERSION]
      FROM [ERP].[dbo].[ITEMS] WITH (NOLOCK)
      WHERE [STORE] = @key0 AND [COUNTED] > @key1 ORDER BY [STORE], [COUNTED], [ITEM];
    IF @outcome IS NULL SELECT @outcome = CASE WHEN [ITEM] IS NULL THEN 'moved' ELSE 'passed' END, @c0 = [ITEM], @c1 = [STORE], @c2 = [COUNTED], @c3 = [VERSION]
      FROM (SELECT TOP (1) [STORE] AS rla_key0, [COUNTED] AS rla_key1, [ITEM] AS rla_key2
        FROM [ERP].[dbo].[ITEMS] WITH (NOLOCK)
        WHERE [STORE] = @key0 AND [COUNTED] IS NULL ORDER BY [STORE], [COUNTED], [ITEM]) AS rla_found
      LEFT JOIN [ERP].[dbo].[ITEMS] WITH (NOLOCK)
        ON [STORE] = rla_key0 AND EXISTS (SELECT [COUNTED] INTERSECT SELECT rla_key1) AND [ITEM] = rla_key2;
    IF @outcome IS NULL BEGIN
      SELECT TOP (1) @outcome = 'passed', @c0 = [ITEM], @c1 = [STORE], @c2 = [COUNTED], @c3 = [VERSION]
        FROM [ERP].[dbo].[ITEMS] WITH (NOLOCK)
        WHERE [STORE] > @key0 ORDER BY [STORE], [COUNTED], [ITEM];
      IF @outcome <> 'moved' AND @c2 IS NULL SELECT TOP (1) @outcome = 'passed', @c0 = [ITEM], @c1 = [STORE], @c2 = [COUNTED], @c3 = [VERSION]
        FROM [ERP].[dbo].[ITEMS] WITH (NOLOCK)
        WHERE [STORE] = @c1 AND [COUNTED] IS NOT NULL ORDER BY [STORE], [COUNTED], [ITEM];
    END
    WHILE @outcome = 'passed' BEGIN
      SELECT @outcome AS rla_row, @lock, @c0, @c1, @c2, @c3;
      SET @left = @left - 1;
      IF @left = 0 BREAK;
      SET @outcome = NULL;
      SELECT @outcome = CASE WHEN [ITEM] IS NULL THEN 'moved' ELSE 'passed' END, @c0 = [ITEM], @c1 = [STORE], @c2 = [COUNTED], @c3 = [VERSION]
        FROM (SELECT TOP (1) [STORE] AS rla_key0, [COUNTED] AS rla_key1, [ITEM] AS rla_key2
          FROM [ERP].[dbo].[ITEMS] WITH (NOLOCK)
          WHERE [STORE] = @c1 AND EXISTS (SELECT [COUNTED] INTERSECT SELECT @c2) AND [ITEM] > @c0 ORDER BY [STORE], [COUNTED], [ITEM]) AS rla_found
        LEFT JOIN [ERP].[dbo].[ITEMS] WITH (NOLOCK)
          ON [STORE] = rla_key0 AND EXISTS (SELECT [COUNTED] INTERSECT SELECT rla_key1) AND [ITEM] = rla_key2;
      IF @outcome IS NULL SELECT TOP (1) @outcome = 'passed', @c0 = [ITEM], @c1 = [STORE], @c2 = [COUNTED], @c3 = [VERSION]
        FROM [ERP].[dbo].[ITEMS] WITH (NOLOCK)
        WHERE [STORE] = @c1 AND [COUNTED] > @c2 ORDER BY [STORE], [COUNTED], [ITEM];
      IF @outcome IS NULL SELECT @outcome = CASE WHEN [ITEM] IS NULL THEN 'moved' ELSE 'passed' END, @c0 = [ITEM], @c1 = [STORE], @c2 = [COUNTED], @c3 = [VERSION]
        FROM (SELECT TOP (1) [STORE] AS rla_key0, [COUNTED] AS rla_key1, [ITEM] AS rla_key2
          FROM [ERP].[dbo].[ITEMS] WITH (NOLOCK)
          WHERE [STORE] = @c1 AND [COUNTED] IS NULL AND @c2 IS NOT NULL ORDER BY [STORE], [COUNTED], [ITEM]) AS rla_found
        LEFT JOIN [ERP].[dbo].[ITEMS] WITH (NOLOCK)
          ON [STORE] = rla_key0 AND EXISTS (SELECT [COUNTED] INTERSECT SELECT rla_key1) AND [ITEM] = rla_key2;
      IF @outcome IS NULL BEGIN
        SELECT TOP (1) @outcome = 'passed', @c0 = [ITEM], @c1 = [STORE], @c2 = [COUNTED], @c3 = [VERSION]
          FROM [ERP].[dbo].[ITEMS] WITH (NOLOCK)
          WHERE [STORE] > @c1 ORDER BY [STORE], [COUNTED], [ITEM];
        IF @outcome <> 'moved' AND @c2 IS NULL SELECT TOP (1) @outcome = 'passed', @c0 = [ITEM], @c1 = [STORE], @c2 = [COUNTED], @c3 = [VERSION]
          FROM [ERP].[dbo].[ITEMS] WITH (NOLOCK)
          WHERE [STORE] = @c1 AND [COUNTED] IS NOT NULL ORDER BY [STORE], [COUNTED], [ITEM];
      END
    END
    IF @outcome = 'moved' SELECT @outcome AS rla_row, @lock, @c0, @c1, @c2, @c3;
    SELECT TOP (0) NULL AS rla_record, NULL AS rla_lock, [ITEM], [STORE], [COUNTED], [VERSION] FROM [ERP].[dbo].[ITEMS] WITH (NOLOCK);
  END TRY BEGIN CATCH
    IF XACT_STATE() = -1 ROLLBACK;
    SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
  END CATCH;
END
IF @@TRANCOUNT > 0 SET @now = CURRENT_TRANSACTION_ID();
SELECT @refusal AS rla_ending, @error, @message, @rc, @open, @now, @@SPID;
IF @options & 2 = 2 SET IMPLICIT_TRANSACTIONS ON;
IF @options & 512 = 0 SET NOCOUNT OFF;
IF @options & 16384 = 16384 SET XACT_ABORT ON;
