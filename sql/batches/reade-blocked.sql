-- A block of READE without a lock.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @options int = @@OPTIONS, @timeout int = @@LOCK_TIMEOUT, @open int = 0,
  @refusal varchar(8), @error int, @message nvarchar(2048), @rc int;
SET NOCOUNT ON;
SET XACT_ABORT OFF;
IF @@TRANCOUNT > 0 SET @open = 1;
IF @@TRANCOUNT = 0 SET IMPLICIT_TRANSACTIONS OFF;
DECLARE @expected int = 0, @stamp varchar(40) = N'1234@2024-03-09 14:05:00.000';
DECLARE @outcome varchar(8), @lock nvarchar(32), @c0 nvarchar(6), @c1 int, @c2 decimal(9,2), @c3 bigint;
IF @expected = 1 AND @open = 0 SET @refusal = 'lost';
ELSE IF NOT EXISTS (SELECT 1 FROM [ERP].sys.objects WITH (NOLOCK) WHERE object_id = OBJECT_ID(N'[ERP].[dbo].[ORDERS]')
  AND CONCAT(object_id, '@', CONVERT(varchar(23), modify_date, 121)) = @stamp) SET @refusal = 'altered';
IF @refusal IS NULL BEGIN
  BEGIN TRY
    DECLARE @key0 nvarchar(6) = N'ACME  ', @key1 int = 7, @key2 bigint = 7;
    DECLARE @left int = 16;
    IF @left > 0 BEGIN
      SELECT TOP (@left) 'passed' AS rla_row, @lock, [CUST], [LINE], [QTY], [RLA_RRN]
        FROM [ERP].[dbo].[ORDERS] WITH (NOLOCK)
        WHERE [CUST] = CAST(@key0 COLLATE SQL_EBCDIC037_CP1_CS_AS AS char(6)) AND [LINE] = @key1 AND [RLA_RRN] > @key2 ORDER BY [CUST], [LINE], [RLA_RRN];
      SET @left = @left - @@ROWCOUNT;
    END
    IF @left > 0 BEGIN
      SELECT TOP (@left) 'passed' AS rla_row, @lock, [CUST], [LINE], [QTY], [RLA_RRN]
        FROM [ERP].[dbo].[ORDERS] WITH (NOLOCK)
        WHERE [CUST] = CAST(@key0 COLLATE SQL_EBCDIC037_CP1_CS_AS AS char(6)) AND [LINE] > @key1 ORDER BY [CUST], [LINE], [RLA_RRN];
      SET @left = @left - @@ROWCOUNT;
    END
  END TRY BEGIN CATCH
    SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
    IF XACT_STATE() = -1 ROLLBACK;
  END CATCH;
END
IF @options & 2 = 2 SET IMPLICIT_TRANSACTIONS ON;
IF @options & 512 = 0 SET NOCOUNT OFF;
IF @options & 16384 = 16384 SET XACT_ABORT ON;
IF @timeout = -1 SET LOCK_TIMEOUT -1;
SELECT @refusal AS rla_ending, @error, @message, @rc, @open, @@TRANCOUNT, @@SPID;
