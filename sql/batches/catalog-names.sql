-- Finds what a file name may mean.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @options int = @@OPTIONS, @open bigint = 0, @now bigint = 0,
  @refusal varchar(8), @error int, @message nvarchar(2048), @rc int;
SET NOCOUNT ON;
SET XACT_ABORT OFF;
IF @@TRANCOUNT > 0 SET @open = CURRENT_TRANSACTION_ID();
ELSE SET IMPLICIT_TRANSACTIONS OFF;
SET LOCK_TIMEOUT 10000;
DECLARE @name nvarchar(800) = N'ORDERS';
BEGIN TRY
  IF EXISTS (SELECT 1 FROM [ERP].sys.schemas WITH (NOLOCK) WHERE name = N'information_schema')
    SELECT CASE o.type WHEN 'U' THEN 'TABLE' ELSE 'VIEW' END AS rla_row,
        o.name, s.name, o.name, SCHEMA_NAME()
      FROM [ERP].sys.objects o WITH (NOLOCK)
        JOIN [ERP].sys.schemas s WITH (NOLOCK) ON s.schema_id = o.schema_id
      WHERE o.type IN ('U', 'V') AND o.name = @name
    UNION ALL
    SELECT 'INDEX', i.name, s.name, o.name, SCHEMA_NAME()
      FROM [ERP].sys.indexes i WITH (NOLOCK)
        JOIN [ERP].sys.tables o WITH (NOLOCK) ON o.object_id = i.object_id
        JOIN [ERP].sys.schemas s WITH (NOLOCK) ON s.schema_id = o.schema_id
      WHERE i.name = @name;
  ELSE
    SELECT CASE o.type WHEN 'U' THEN 'TABLE' ELSE 'VIEW' END AS rla_row,
        o.name, s.name, o.name, SCHEMA_NAME()
      FROM [ERP].sys.objects o WITH (NOLOCK)
        JOIN [ERP].sys.schemas s WITH (NOLOCK) ON s.schema_id = o.schema_id
      WHERE o.type IN ('U', 'V') AND o.name COLLATE Latin1_General_CI_AS = @name
    UNION ALL
    SELECT 'INDEX', i.name, s.name, o.name, SCHEMA_NAME()
      FROM [ERP].sys.indexes i WITH (NOLOCK)
        JOIN [ERP].sys.tables o WITH (NOLOCK) ON o.object_id = i.object_id
        JOIN [ERP].sys.schemas s WITH (NOLOCK) ON s.schema_id = o.schema_id
      WHERE i.name COLLATE Latin1_General_CI_AS = @name;
END TRY BEGIN CATCH
  IF XACT_STATE() = -1 ROLLBACK;
  SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
END CATCH;
SET LOCK_TIMEOUT -1;
IF @@TRANCOUNT > 0 SET @now = CURRENT_TRANSACTION_ID();
SELECT @refusal AS rla_ending, @error, @message, @rc, @open, @now, @@SPID;
IF @options & 2 = 2 SET IMPLICIT_TRANSACTIONS ON;
IF @options & 512 = 0 SET NOCOUNT OFF;
IF @options & 16384 = 16384 SET XACT_ABORT ON;
